/* The file manager's requests. */
#include "monitor.h"

#include <file_manager.h>
#include <msos.h>

static struct file_request list = {.code = REQUEST_WORD(REQUEST_FILE)};

static uint16_t request(struct file *file, enum file_operation operation)
{
    list.operation = (int16_t)operation;
    list.file = ADDRESS_OF(file);
    const uint16_t reqind = monitor_request(&list);
    list.words = 0;
    return reqind;
}

uint16_t deffil(struct file *file, int16_t max_words, enum file_life life)
{
    list.record = (uint16_t)life;
    list.words = max_words;
    return request(file, FILE_DEFFIL);
}

uint16_t stoseq(struct file *file, uint16_t *record, int16_t words)
{
    list.record = ADDRESS_OF(record);
    list.words = words;
    return request(file, FILE_STOSEQ);
}

uint16_t rtvseq(struct file *file, uint16_t *record, int16_t max_words)
{
    list.record = ADDRESS_OF(record);
    list.words = max_words;
    return request(file, FILE_RTVSEQ);
}

uint16_t relfil(struct file *file)
{
    return request(file, FILE_RELFIL);
}

uint16_t keep_file(struct file *file)
{
    return request(file, FILE_KEEP);
}

uint16_t find_file(struct file *file)
{
    return request(file, FILE_FIND);
}

const struct fslist_entry *fslist(void)
{
    return (const struct fslist_entry *)(uintptr_t)LOW_CORE(CORE_FSLIST);
}
