"""Files that come to the page and leave it. They stay in memory on the way."""
