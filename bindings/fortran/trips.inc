! Many trips: matrices, cost fields and depths.
