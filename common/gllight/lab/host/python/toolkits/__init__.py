"""Standing in for the loop, the clock and the input of each toolkit that opens windows."""
