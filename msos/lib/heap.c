/* The core past the program, handed out by first fit. Free neighbours join when they are met. */
#include <cdc1700.h>
#include <msos.h>
#include <stdlib.h>
#include <string.h>

/* Blocks lie end to end, each with its data after it. */
struct block {
    struct block *next;
    bool taken;
};

static struct block *heap_end;

static size_t room_in(const struct block *block)
{
    return (uint16_t)((const uint16_t *)block->next - (const uint16_t *)(block + 1));
}

static struct block *first_block(void)
{
    struct block *first = (struct block *)program_end;
    if (heap_end == NULL) {
        heap_end = (struct block *)core_end();
        if (heap_end - 1 < first) {
            heap_end = first;
        } else {
            *first = (struct block){heap_end, false};
        }
    }
    return first;
}

static void *take(struct block *block, size_t size)
{
    if (room_in(block) - size > WORDS_OF(struct block)) {
        struct block *rest = (struct block *)((uint16_t *)(block + 1) + size);
        *rest = (struct block){block->next, false};
        block->next = rest;
    }
    block->taken = true;
    return block + 1;
}

void *malloc(size_t size)
{
    for (struct block *block = first_block(); block != heap_end; block = block->next) {
        if (block->taken) {
            continue;
        }
        while (block->next != heap_end && !block->next->taken) {
            block->next = block->next->next;
        }
        if (room_in(block) >= size) {
            return take(block, size);
        }
    }
    return NULL;
}

void *calloc(size_t count, size_t size)
{
    void *block = size == 0 || count <= SIZE_MAX / size ? malloc(count * size) : NULL;
    return block != NULL ? memset(block, 0, count * size) : NULL;
}

void *realloc(void *block, size_t size)
{
    if (block == NULL) {
        return malloc(size);
    }
    const size_t room = room_in((struct block *)block - 1);
    if (room >= size) {
        return block;
    }
    void *larger = malloc(size);
    if (larger != NULL) {
        memcpy(larger, block, room);
        free(block);
    }
    return larger;
}

void free(void *block)
{
    if (block != NULL) {
        ((struct block *)block - 1)->taken = false;
    }
}
