"""Find a nomogram's geometry. `choice` tries the methods of the subpackages, from the simplest on."""
