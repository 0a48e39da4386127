"""The tabs of the app, one `Section` each."""
