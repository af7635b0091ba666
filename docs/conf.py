"""Sphinx's settings for `make site`. tools/manual.py gathers the pages in build/manual."""

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

project = "chartgen"
extensions = ["myst_parser"]
exclude_patterns = ["_linked"]
nitpicky = True
smartquotes = False  # they would turn the two hyphens of an option into a dash
highlight_language = "text"
lexers["csv"] = TextLexer()
myst_heading_anchors = 3

html_theme = "furo"
html_title = "chartgen"
html_extra_path = ["../build/manual/_linked"]
html_copy_source = False
html_show_copyright = False
html_use_index = False
html_theme_options = {
    "light_css_variables": {"color-brand-primary": "#1f4e8c", "color-brand-content": "#1f4e8c"},
}
