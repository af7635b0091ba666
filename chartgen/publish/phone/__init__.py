"""A sheet as one HTML file for a phone. The page's own HTML, CSS and JavaScript are the other files here."""
