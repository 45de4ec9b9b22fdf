"""The lab: everything that looks at a program. The helper works without this folder."""
