"""The editor in a browser. It is one more caller of `publish`, and has no physics or layout of its own.

- The server: `server` starts it, `guard` admits requests, and `app` and `log_routes` answer them within a `folder`.
- The form: `outline` reads a spec, `form` and `variables` make its `fields`, and `changes` edits it through a `tree`.
- The slow work: a `worker` process runs the `jobs`. They return a sheet's `reading` and `diagnostics`, or what `logs`
  finds in a logger's file, with `flags` turned into buttons.
- The page itself is in `static/`.
"""
