/* Running a session with nobody at the keyboard. */
#ifndef TOOLS_CYBER18_PIPED_H
#define TOOLS_CYBER18_PIPED_H

#include "common/text_reader.h"
#include "tools/cyber18/transcript.h"

/*
 * Types the input's next line. TEXT_LINE says that there was one. In data, the codes of the keys
 * that interrupt, end the file and erase have no such power, and are typed as question marks.
 */
enum text_result type_next_line(struct session *session, struct text_reader *input, bool is_data,
                                struct error *error);

/* For a session that has stopped, been cut off or failed: gives its reason as the error. */
enum exit_status status_of_failure(const struct session *session, enum session_state state,
                                   struct error *error);

/*
 * Types a line of `input`, which may be NULL, whenever the guest wants one. Returns when it wants
 * more and neither the input nor the script has any, or when the session ends.
 */
enum exit_status run_piped(struct session *session, struct text_reader *input,
                           struct transcript *transcript, struct error *error);

#endif
