#ifndef CC1700_STDDEF_H
#define CC1700_STDDEF_H

#ifdef __CC1700__
typedef unsigned size_t; /* counts words */
typedef int ptrdiff_t;
#else /* the host's syntax check */
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#endif

typedef long max_align_t;

#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)

#endif
