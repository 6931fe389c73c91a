#ifndef CC1700_STDBOOL_H
#define CC1700_STDBOOL_H

#define bool _Bool
#define true 1
#define false 0

#endif
