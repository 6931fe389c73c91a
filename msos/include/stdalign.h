#ifndef CC1700_STDALIGN_H
#define CC1700_STDALIGN_H

#define alignas _Alignas
#define alignof _Alignof

#endif
