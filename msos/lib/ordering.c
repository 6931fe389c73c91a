/* qsort and bsearch. The sort is a heapsort, which needs neither recursion nor more core. */
#include <stdlib.h>

struct array {
    char *items;
    size_t size;
    int (*compare)(const void *, const void *);
};

static char *item_at(const struct array *array, size_t index)
{
    return array->items + index * array->size;
}

static void swap(char *one, char *other, size_t size)
{
    for (const char *end = one + size; one != end; one++, other++) {
        const unsigned word = *(unsigned *)one;
        *(unsigned *)one = *(unsigned *)other;
        *(unsigned *)other = word;
    }
}

static void sift_down(const struct array *array, size_t index, size_t count)
{
    while (index < count / 2) {
        char *parent = item_at(array, index);
        index = 2 * index + 1;
        char *child = item_at(array, index);
        if (index + 1 < count && array->compare(child, child + array->size) < 0) {
            index++;
            child += array->size;
        }
        if (array->compare(parent, child) >= 0) {
            return;
        }
        swap(parent, child, array->size);
    }
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    const struct array array = {items, size, compare};
    for (size_t index = count / 2; index != 0; index--) {
        sift_down(&array, index - 1, count);
    }
    while (count > 1) {
        swap(items, item_at(&array, --count), size);
        sift_down(&array, 0, count);
    }
}

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *))
{
    const char *first = items;
    while (count != 0) {
        const char *middle = first + count / 2 * size;
        const int order = compare(key, middle);
        if (order == 0) {
            return (void *)middle;
        }
        if (order > 0) {
            first = middle + size;
            count--;
        }
        count /= 2;
    }
    return NULL;
}
