"""Translation between Tunisian and Standard Arabic: analyse, transfer, generate."""
