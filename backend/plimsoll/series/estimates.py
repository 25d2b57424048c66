"""The series in which a rule is given an assessment's estimates."""

STATUS, BIOMASS = "estimated_status", "estimated_biomass"
ESTIMATES = {STATUS: "Estimated stock, as a share of unfished", BIOMASS: "Estimated biomass"}
