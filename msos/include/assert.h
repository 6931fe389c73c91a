/* A false assertion says so at the console and fails the job. Each inclusion heeds NDEBUG anew. */
#undef assert

#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition)                                                                          \
    ((condition) ? (void)0 : __assertion_failed(__FILE__, __LINE__, #condition))
#endif

#ifndef MSOS_ASSERT_H
#define MSOS_ASSERT_H

#define static_assert _Static_assert

_Noreturn void __assertion_failed(const char *file, int line, const char *condition);

#endif
