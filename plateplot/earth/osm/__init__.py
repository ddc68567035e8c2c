"""OpenStreetMap's data, as XML, as PBF and as the JSON of Overpass.

Each of the three readers fills `Elements` with nodes, ways and relations, and `assembly` makes features of those.
"""
