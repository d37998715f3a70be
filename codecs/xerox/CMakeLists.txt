# What Bravo and Press share.
