# The answers of R's lm and glm with a vessel effect, for test_cpue_against_r.py. Catches under
# 30 count as zero, to give the binomial part something to fit.
# Run it in this folder: Rscript reference_delta_fits.R > reference-delta-fits.csv
all <- read.csv("simulated-logbook.csv", comment.char = "#")
all <- all[all$effort > 0, ]
all$catch[all$catch < 30] <- 0
for (name in c("season", "month", "vessel")) all[[name]] <- factor(all[[name]])
caught <- all[all$catch > 0, ]
terms <- ~ season + month + vessel
size <- lm(update(terms, log(catch / effort) ~ .), caught)
presence <- glm(update(terms, catch > 0 ~ .), binomial, all, control = list(epsilon = 1e-14))

grid <- expand.grid(
  season = levels(all$season), month = c(12, 1, 2), vessel = names(which.max(table(caught$vessel)))
)
for (name in names(grid)) grid[[name]] <- factor(grid[[name]], levels(all[[name]]))
design <- model.matrix(terms, grid)
by_season <- function(values) tapply(values, grid$season, mean)

run <- function(case, delta) {
  both <- c(coef(size), coef(presence))
  first <- seq_along(coef(size))
  index <- function(beta) {
    values <- by_season(exp(design %*% beta[first]))
    if (delta) values <- values * by_season(plogis(design %*% beta[-first]))
    values / mean(values)
  }
  slopes <- sapply(seq_along(both), function(n) {
    step <- replace(0 * both, n, 1e-5)
    (index(both + step) - index(both - step)) / 2e-5
  })
  variance <- slopes[, first] %*% vcov(size) %*% t(slopes[, first]) +
    slopes[, -first] %*% vcov(presence) %*% t(slopes[, -first])
  cat(sprintf("%s,%s,%.10g,%.10g\n", case, levels(all$season), index(both), sqrt(diag(variance))), sep = "")
}

cat("#", R.version.string, "\n")
run("main-effects", FALSE)
run("delta-lognormal", TRUE)
