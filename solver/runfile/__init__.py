"""Run files: a whole run as one JSON object. docs/run-files.md describes the format."""
