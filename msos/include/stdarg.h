/* The caller lays the variable arguments out in its frame and passes their address. */
#ifndef CC1700_STDARG_H
#define CC1700_STDARG_H

#ifdef __CC1700__
typedef unsigned *va_list;
#define va_start(list, last) ((void)((list) = __variable_arguments))
#define va_arg(list, type) (*(type *)(((list) += sizeof(type)) - sizeof(type)))
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)0)
#else /* the host's syntax check */
typedef __builtin_va_list va_list;
#define va_start(list, last) __builtin_va_start(list, last)
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define va_end(list) __builtin_va_end(list)
#endif

#endif
