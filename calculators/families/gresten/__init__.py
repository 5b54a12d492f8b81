"""This package has the rules for Breitband Gresten's fibre house connection. All prices are net."""
