# The answers of R's lm and lme4 for simulated-logbook.csv, which test_cpue_against_r.py reads.
# The logbook is tests.support.simulated_records.logbook(19, 700, range(2015, 2021)).
# Run it in this folder: Rscript reference_fits.R > reference-fits.csv
suppressMessages(library(lme4))

all <- read.csv("simulated-logbook.csv", comment.char = "#")
all <- all[all$catch > 0 & all$effort > 0, ]
for (name in c("season", "month", "area", "subarea", "gear")) all[[name]] <- factor(all[[name]])
all$y <- log(all$catch / all$effort)
sizes <- c("5" = 561, "6" = 834)

say <- function(case, quantity, values) {
  cat(sprintf("%s,%s,%s,%.10g\n", case, quantity, names(values), values), sep = "")
}

without_small_cells <- function(data, cells) {
  repeat {
    before <- nrow(data)
    for (cell in cells) data <- data[ave(data$y, data[cell], FUN = length) > 5, ]
    if (nrow(data) == before) return(droplevels(data))
  }
}

run <- function(case, fixed, random = "", cells = list(), limit = 0, core = c(12, 1, 2)) {
  mixed <- random != ""
  fit <- function(data) {
    formula <- as.formula(paste("y ~", fixed, random))
    if (mixed) lmer(formula, data, control = lmerControl(optimizer = "bobyqa")) else lm(formula, data)
  }
  data <- without_small_cells(all, cells)
  small <- nrow(all) - nrow(data)
  model <- fit(data)
  if (limit > 0) {
    studentised <- residuals(model) / (sigma(model) * sqrt(1 - hatvalues(model)))
    data <- data[abs(studentised) <= limit, ]
    model <- fit(data)
  }
  beta <- if (mixed) fixef(model) else na.omit(coef(model))
  grid <- expand.grid(
    season = levels(data$season), month = core, subarea = c("S0", "S1"), gear = "bakkie"
  )
  grid$area <- ifelse(grid$subarea == "S0", 5, 6)
  for (name in names(grid)) grid[[name]] <- factor(grid[[name]], levels(data[[name]]))
  design <- model.matrix(as.formula(paste("~", fixed)), grid)[, names(beta)]
  index <- function(beta) {
    sums <- tapply(exp(design %*% beta) * sizes[as.character(grid$area)], grid$season, sum)
    sums / mean(sums)
  }
  slopes <- sapply(seq_along(beta), function(n) {
    step <- replace(0 * beta, n, 1e-5)
    (index(beta + step) - index(beta - step)) / 2e-5
  })
  covariance <- as.matrix(vcov(model))[names(beta), names(beta)]
  say(case, "index", index(beta))
  say(case, "se", sqrt(diag(slopes %*% covariance %*% t(slopes))))
  say(case, "records", c(small = small, used = nrow(data)))
  say(case, "estimates", c(sigma = sigma(model)))
  if (mixed) {
    spreads <- sqrt(unlist(VarCorr(model)))
    say(case, "estimates", setNames(spreads, paste0("sigma_", sub(":", "_", names(spreads)))))
  }
}

cat("#", R.version.string, "with lme4", format(packageVersion("lme4")), "\n")
by_month <- list(c("season", "month"))
run("basic", "season + month")
run("main-effects", "season + month + area + subarea + gear")
run("glm", "season * month", cells = by_month, limit = 2)
run("glm-gear", "season * month + gear", cells = by_month, limit = 1)
run(
  "glm-by-area", "season * month + area + season:area + month:area",
  cells = c(by_month, list(c("season", "area"), c("month", "area"))), limit = 2
)
run("glmm-gear", "season + month + gear", "+ (1 | season:month)", by_month, 2)
both <- "+ (1 | season:month) + (1 | season:subarea)"
by_subarea <- c(by_month, list(c("season", "subarea")))
run("glmm-subarea", "season + month + subarea", both, by_subarea, 2)
run("glmm-no-refit", "season + month + subarea + gear", both, by_subarea)
