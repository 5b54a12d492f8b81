"""Breitband Gresten's fibre house connection. All prices are net."""
