# Times relsurv's Pohar Perme estimator on the benchmark's cohort. Prints seconds, then 1, 5 and 10-year estimates.
suppressMessages(library(relsurv))
files <- commandArgs(trailingOnly = TRUE)
patients <- read.csv(files[1])
life <- read.csv(files[2])
yearly <- function(sex) matrix(exp(-life$rate[life$sex == sex]), nrow = length(unique(life$age)))
table <- transrate(yearly("male"), yearly("female"), yearlim = range(life$year), int.length = 1)
patients$year <- as.Date(patients$diagnosed)
patients$age <- patients$age * 365.241
patients$dead <- patients$dead * (patients$days <= 3652.5)
patients$days <- pmin(patients$days, 3653)
took <- system.time(fit <- rs.surv(Surv(days, dead) ~ 1, patients, table, method = "pohar-perme"))
cat(took[["elapsed"]], summary(fit, times = c(1, 5, 10) * 365.25)$surv, "\n")
