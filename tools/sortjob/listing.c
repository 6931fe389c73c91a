#include "tools/sortjob/listing.h"

#include <stdlib.h>
#include <string.h>

#define EQUALS " = "

const char *listing_find(const char *listing, const char *start)
{
    for (const char *line = listing; *line != '\0';) {
        line += strspn(line, " \f\r\n");
        if (strncmp(line, start, strlen(start)) == 0) {
            return line;
        }
        line += strcspn(line, "\n");
    }
    return NULL;
}

uint64_t listing_figure(const char *listing, const char *name)
{
    for (const char *line = listing; (line = listing_find(line, name)) != NULL;) {
        line += strlen(name);
        if (strncmp(line, EQUALS, strlen(EQUALS)) == 0) {
            return strtoull(line + strlen(EQUALS), NULL, 10);
        }
    }
    return 0;
}

struct sort_statistics listing_statistics(const char *listing)
{
    const bool extended = listing_find(listing, "RECORDS READ") != NULL;
    return (struct sort_statistics){
        .records_in = listing_figure(listing, extended ? "RECORDS READ" : "RECORDS IN"),
        .records_out = listing_figure(listing, extended ? "RECORDS WRITTEN" : "RECORDS OUT"),
        .strings = listing_figure(listing, extended ? "STRINGS" : "SEQUENCES"),
        .passes = listing_figure(listing, "PASSES"),
        .comparisons = listing_figure(listing, "COMPARISONS"),
        .work_transfers = listing_figure(listing, "WORK TRANSFERS"),
        .workspace_words = listing_figure(listing, "WORKSPACE"),
    };
}
