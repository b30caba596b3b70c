# The by-visit shift table as a programmer would write it: only the columns needed, every core,
# and the same two files that ShiftReview writes.   Rscript baseline.R ADLB OUT
suppressPackageStartupMessages(library(data.table))
setDTthreads(0)
args <- commandArgs(trailingOnly = TRUE)
needed <- c("USUBJID", "SAFFL", "TRTA", "PARAMCD", "AVISIT", "AVISITN", "ADT", "ASEQ", "ABLFL", "ANL01FL", "ANRIND", "BNRIND")
lab <- if (endsWith(args[1], ".xpt")) setDT(haven::read_xpt(args[1], col_select = tidyselect::all_of(needed))) else fread(args[1], select = needed)

levels <- c(LOW = "Low", NORMAL = "Normal", HIGH = "High")
lab[, `:=`(row = .I, category = levels[ANRIND], baseline = levels[BNRIND], preferred = ANL01FL == "Y")]
setorder(lab, PARAMCD, USUBJID, ADT, AVISITN, ASEQ)
lab[, place := .I]
lab[unique(lab[ABLFL == "Y"], by = c("PARAMCD", "USUBJID"), fromLast = TRUE), on = .(PARAMCD, USUBJID), `:=`(baseline_row = i.row, baseline_place = i.place)]

scheduled <- grep("^$|unscheduled", unique(lab$AVISIT), ignore.case = TRUE, invert = TRUE, value = TRUE)
post <- lab[SAFFL == "Y" & place > baseline_place & AVISIT %chin% scheduled & !is.na(category),
            .(parameter = PARAMCD, visit = AVISIT, arm = TRTA, baseline, category, subject = USUBJID, row, baseline_row, preferred)]
setorder(post, preferred)
post <- unique(post, by = c("parameter", "visit", "subject"), fromLast = TRUE)[!is.na(baseline)]

axis <- c(levels, "Total")
address <- c("parameter", "visit", "arm", "baseline", "category")
cells <- unique(post[, .(parameter, visit)])[, CJ(arm = c(unique(post$arm), "Total"), baseline = axis, category = axis), by = .(parameter, visit)]
cells[, `:=`(cell = .I, n = 0L)]

# Members are written once for each of the eight ways of totalling arm, baseline and category.
inner <- cells[arm != "Total" & baseline != "Total" & category != "Total"]
post[, kind := inner[post, on = address, which = TRUE]]
totals <- CJ(arm = c(FALSE, TRUE), baseline = c(FALSE, TRUE), category = c(FALSE, TRUE))
for (i in seq_len(nrow(totals))) {
  target <- copy(inner)
  for (name in names(totals)) if (totals[[name]][i]) set(target, j = name, value = "Total")
  ids <- cells[target, on = address, which = TRUE][post$kind]
  cells[, n := n + tabulate(ids, .N)]
  fwrite(post[, .(cell = ids, subject, dataset = "adlb", row, baseline_row)], file.path(args[2], "cell-index.csv"), append = i > 1)
}

cells[, denominator := n[baseline == "Total" & category == "Total"], by = .(parameter, visit, arm)]
cells[, percent := floor(1000 * n / denominator + 0.5) / 10]
fwrite(cells[, c("cell", address, "n", "denominator", "percent"), with = FALSE], file.path(args[2], "cells.csv"))
