/* `assert` is in runtime.h. This lets code from elsewhere find it where C has it. */
#include "runtime.h"
