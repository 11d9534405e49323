"""The program ``polar-sage``. Sage is loaded only once a command runs."""
