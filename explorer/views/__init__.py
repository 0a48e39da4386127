"""One Viewer a file. Each reads the store and works alone."""
