"""The compiled core. It reads images and text, and knows no language."""
