"""The window: gallery, scene, code panel, world view, probe and live comparison."""
