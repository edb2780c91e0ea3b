#include "prim/bit_tree.h"
