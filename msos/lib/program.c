/* The requests that concern the program itself. */
#include "monitor.h"

#include <cdc1700.h>
#include <msos.h>
#include <platter_format.h>
#include <stddef.h>

bool (*flush_at_exit)(const struct at_exit *);

void console_expect(enum console_wait wait, int16_t seconds)
{
    static struct expect_request list = {.code = REQUEST_WORD(REQUEST_EXPECT)};
    list.wait = (int16_t)wait;
    list.seconds = seconds;
    monitor_request(&list);
}

bool progress_requested(void)
{
    static const uint16_t list = REQUEST_WORD(REQUEST_PROGRESS);
    return monitor_request(&list) != 0;
}

uint16_t *core_end(void)
{
    static const uint16_t list = REQUEST_WORD(REQUEST_CORE);
    return (uint16_t *)(uintptr_t)monitor_request(&list);
}

bool gtfile(const uint16_t *name, uint16_t *address, uint16_t words)
{
    static struct {
        struct gtfile_request list;
        uint16_t name[NAME_WORDS];
    } request = {.list = {.head.code = REQUEST_WORD(REQUEST_GTFILE),
                          .name_offset = WORDS_OF(struct gtfile_request)}};
    if (words == 0) {
        return false;
    }
    copy_words(request.name, name, NAME_WORDS);
    request.list.head.unit = UNIT_SYSTEM_DISK;
    request.list.address = ADDRESS_OF(address);
    request.list.words = words;
    monitor_await(&request.list.head);
    return (request.list.head.unit & UNIT_WORD_ERROR) == 0;
}

_Noreturn void exit_program(bool failed)
{
    static uint16_t list;
    if (flush_at_exit != NULL) {
        failed = !flush_at_exit(NULL) || failed;
    }
    list = failed ? REQUEST_WORD(REQUEST_EXIT) | REQUEST_EXIT_FAILED : REQUEST_WORD(REQUEST_EXIT);
    for (;;) {
        monitor_request(&list);
    }
}
