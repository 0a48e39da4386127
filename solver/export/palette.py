"""The report's colours. Each means what it means on the explorer's page."""

BEST = "#D55E00"
POPULATION = "#2B8CCB"
IDLE = "#E69F00"
CANDIDATE = "#8CA3B8"
COMPONENTS = ("#77AADD", "#44BB99", "#BBCC33", "#FFAABB", "#99DDFF", "#AAAA00", "#DDCC77")
CRUMB = "#A6A6A6"
