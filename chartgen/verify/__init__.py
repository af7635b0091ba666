"""The numbers that papers print, beside what the models give. The cases are the YAML files in `cases/`."""
