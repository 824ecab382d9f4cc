"""From lemmas and features to forms: finds the entries and cells, and has the engine inflect them."""
