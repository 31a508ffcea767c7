library(testthat)
library(bwbwg)

test_check("bwbwg")
