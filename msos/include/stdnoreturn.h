#ifndef CC1700_STDNORETURN_H
#define CC1700_STDNORETURN_H

#define noreturn _Noreturn

#endif
