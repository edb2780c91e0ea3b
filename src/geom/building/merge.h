#include "geom/building/curves.h"
