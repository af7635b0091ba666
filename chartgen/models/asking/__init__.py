"""Questions as a user types them, and answers in the user's units."""
