"""The editor in a browser. It is one more caller of `publish`, and has no physics or layout of its own."""
