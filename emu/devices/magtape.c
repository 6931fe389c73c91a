#include "emu/devices/magtape.h"

enum {
    REGISTER_UNIT = 2, /* input is status 2 */
    REGISTER_DMA = 3,

    FUNCTION_MOTION = 0x0780,

    SELECT_BCD = 0x0002,
    SELECT_BINARY = 0x0004,
    SELECT_DENSITIES = 0x0038,
    SELECT_ASSEMBLY = 0x0040,
    SELECT_UNIT_SHIFT = 7,
    SELECT_UNIT = 0x0400,
    SELECT_NO_UNIT = 0x0800,

    STATUS_PARITY_ERROR = 0x0100,
    STATUS_END_OF_TAPE = 0x0200,
    STATUS_LOAD_POINT = 0x0400,
    STATUS_FILE_MARK = 0x0800,
    STATUS_ACTIVE = 0x1000,
    STATUS_FILL = 0x2000,

    STATUS_2_800_BPI = 0x0002,
    STATUS_2_WRITE_RING = 0x0010,

    LONGEST_RECORD = 131072,
    CHUNK_WORDS = 2048,
    BYTES_FOR_LAST_MARKS = 4096, /* of tape past its end */

    /* 37.5 inches a second. A long search or rewind is cut short. */
    FRAME_MICROSECONDS = 33,
    GAP_MICROSECONDS = 16000,
    START_MICROSECONDS = 330,
    REWIND_FRAME_MICROSECONDS = 8,
    LONGEST_MOTION_MICROSECONDS = 4000000,
    FRAME_PATIENCE_MICROSECONDS = 150,
};

enum motion_code {
    MOTION_WRITE = 0x0080,
    MOTION_READ = 0x0100,
    MOTION_BACK_ONE = 0x0180,
    MOTION_WRITE_MARK = 0x0280,
    MOTION_SEARCH_FORWARD = 0x0300,
    MOTION_SEARCH_BACKWARD = 0x0380,
    MOTION_TO_LOAD_POINT = 0x0400,
};

static bool is_ready(const struct tape_drive *drive)
{
    return drive != NULL && drive->tape != NULL && !drive->state.offline;
}

static size_t frames_a_word(const struct magtape *magtape)
{
    return magtape->assembly ? 2 : 1;
}

static void end_now(struct magtape *magtape, unsigned status)
{
    magtape->phase = MAGTAPE_IDLE;
    magtape->controller.will_wake = false;
    drop_status(&magtape->controller, STATUS_BUSY | STATUS_ACTIVE | STATUS_DATA);
    raise_status(&magtape->controller, status | STATUS_EOP);
}

static void end_after(struct magtape *magtape, uint64_t microseconds, unsigned status)
{
    if (microseconds > LONGEST_MOTION_MICROSECONDS) {
        microseconds = LONGEST_MOTION_MICROSECONDS;
    }
    magtape->selected->state.busy_microseconds += microseconds;
    magtape->phase = MAGTAPE_ENDING;
    magtape->ending_status = (uint16_t)status;
    wake_after(&magtape->controller, microseconds);
}

static uint64_t time_to_pass(uint64_t frames)
{
    return GAP_MICROSECONDS + frames * FRAME_MICROSECONDS;
}

static unsigned host_failed(struct magtape *magtape, const struct error *error)
{
    room_report(magtape->controller.room, TROUBLE_HOST_FILE, error);
    return STATUS_ALARM;
}

/* The record is empty unless the status returned is 0. */
static unsigned read_record(struct magtape *magtape, struct tape_record *record)
{
    struct tape_drive *drive = magtape->selected;
    struct error error;
    const enum tape_item item = tape_read(drive->tape, record, &error);
    if (item == TAPE_FAILED) {
        return host_failed(magtape, &error);
    }
    if (item == TAPE_MARK || item == TAPE_END) {
        return STATUS_ALARM | (item == TAPE_MARK ? STATUS_FILE_MARK : STATUS_END_OF_TAPE);
    }
    drive->state.transfers++;
    const uint64_t place = tape_items_passed(drive->tape);
    if (faults_meet(&drive->state.faults, TRANSFER_READ, place, 1) == 0 ||
        item == TAPE_BAD_RECORD) {
        record->length = 0;
        return STATUS_ALARM | STATUS_PARITY_ERROR;
    }
    return 0;
}

static unsigned write_record(struct magtape *magtape)
{
    struct tape_drive *drive = magtape->selected;
    const struct buffer *frames = &magtape->frames;
    if (!is_ready(drive) || !drive->has_ring) {
        return STATUS_ALARM;
    }
    if (frames->length == 0) {
        return 0;
    }
    if (tape_offset(drive->tape) + frames->length > drive->capacity) {
        return STATUS_ALARM | STATUS_END_OF_TAPE;
    }
    drive->state.transfers++;
    const uint64_t place = tape_items_passed(drive->tape) + 1;
    const bool good = faults_meet(&drive->state.faults, TRANSFER_WRITE, place, 1) > 0;
    struct error error;
    if (!(good ? tape_write : tape_write_bad)(drive->tape, frames->bytes, frames->length, &error)) {
        return host_failed(magtape, &error);
    }
    return good ? 0 : STATUS_ALARM | STATUS_PARITY_ERROR;
}

static unsigned write_mark(struct magtape *magtape)
{
    const struct tape_drive *drive = magtape->selected;
    const uint64_t offset = tape_offset(drive->tape);
    struct error error;
    if (offset > drive->capacity && offset - drive->capacity > BYTES_FOR_LAST_MARKS) {
        return STATUS_ALARM | STATUS_END_OF_TAPE;
    }
    /* A guest that has closed a file may go on to release its only other copy. */
    if (!tape_write_mark(drive->tape, &error) || !tape_flush(drive->tape, &error)) {
        return host_failed(magtape, &error);
    }
    return 0;
}

static size_t next_chunk(const struct magtape *magtape)
{
    const size_t left = (uint16_t)(magtape->dma_end - magtape->dma_address);
    return left < CHUNK_WORDS ? left : CHUNK_WORDS;
}

/* Makes up to `most` words of the frames, and returns how many. */
static size_t assemble(const struct magtape *magtape, struct tape_record *frames, uint16_t *words,
                       size_t most)
{
    const uint8_t *bytes = frames->bytes;
    const size_t whole = frames->length / frames_a_word(magtape);
    size_t count = whole < most ? whole : most;
    size_t used = count * frames_a_word(magtape);
    for (size_t i = 0; magtape->assembly && i < count; i++) {
        words[i] = (uint16_t)(bytes[2 * i] << 8 | bytes[2 * i + 1]);
    }
    for (size_t i = 0; !magtape->assembly && i < count; i++) {
        words[i] = bytes[i];
    }
    if (count < most && used < frames->length) {
        words[count++] = (uint16_t)(bytes[used++] << 8);
    }
    *frames = (struct tape_record){bytes + used, frames->length - used};
    return count;
}

static void disassemble(struct magtape *magtape, const uint16_t *words, size_t count)
{
    uint8_t bytes[2 * CHUNK_WORDS];
    for (size_t i = 0; magtape->assembly && i < count; i++) {
        bytes[2 * i] = (uint8_t)(words[i] >> 8);
        bytes[2 * i + 1] = (uint8_t)words[i];
    }
    for (size_t i = 0; !magtape->assembly && i < count; i++) {
        bytes[i] = (uint8_t)words[i];
    }
    buffer_append(&magtape->frames, bytes, count * frames_a_word(magtape));
}

static unsigned fill_status(const struct magtape *magtape, size_t frames)
{
    return frames % frames_a_word(magtape) != 0 ? STATUS_FILL : 0;
}

static void read_by_dma(struct magtape *magtape, struct tape_record record)
{
    const size_t length = record.length;
    while (record.length > 0 && next_chunk(magtape) > 0) {
        uint16_t words[CHUNK_WORDS];
        const size_t count = assemble(magtape, &record, words, next_chunk(magtape));
        machine_write_block(magtape->controller.room->machine, magtape->dma_address, words, count);
        magtape->dma_address = (uint16_t)(magtape->dma_address + count);
    }
    end_after(magtape, time_to_pass(length), record.length == 0 ? fill_status(magtape, length) : 0);
}

static void write_by_dma(struct magtape *magtape)
{
    for (size_t count = 0; (count = next_chunk(magtape)) > 0;) {
        uint16_t words[CHUNK_WORDS];
        machine_read_block(magtape->controller.room->machine, magtape->dma_address, words, count);
        disassemble(magtape, words, count);
        magtape->dma_address = (uint16_t)(magtape->dma_address + count);
    }
    end_after(magtape, time_to_pass(magtape->frames.length), write_record(magtape));
}

static void start_transfer(struct magtape *magtape, bool writing)
{
    const bool by_dma = magtape->dma_armed;
    struct tape_record record = {0};
    const unsigned status = writing ? 0 : read_record(magtape, &record);
    magtape->dma_armed = false;
    magtape->controller.status |= STATUS_ACTIVE;
    buffer_truncate(&magtape->frames, 0);
    magtape->frames_taken = 0;
    if (!writing && record.length == 0) {
        end_after(magtape, GAP_MICROSECONDS, status);
    } else if (by_dma && writing) {
        write_by_dma(magtape);
    } else if (by_dma) {
        read_by_dma(magtape, record);
    } else {
        buffer_append(&magtape->frames, record.bytes, record.length);
        magtape->phase = writing ? MAGTAPE_WRITING : MAGTAPE_READING;
        wake_after(&magtape->controller, START_MICROSECONDS);
    }
}

static void space(struct magtape *magtape, enum motion_code code)
{
    struct tape *tape = magtape->selected->tape;
    const uint64_t start = tape_offset(tape);
    struct tape_record record;
    struct error error;
    enum tape_item item;
    do {
        item = code == MOTION_SEARCH_FORWARD ? tape_read(tape, &record, &error)
                                             : tape_backspace(tape, &error);
    } while (code != MOTION_BACK_ONE && (item == TAPE_RECORD || item == TAPE_BAD_RECORD));
    const uint64_t end = tape_offset(tape);
    const unsigned status = item == TAPE_FAILED ? host_failed(magtape, &error) : 0;
    end_after(magtape, time_to_pass(end > start ? end - start : start - end),
              item == TAPE_MARK ? STATUS_FILE_MARK : status);
}

static void start_motion(struct magtape *magtape, enum motion_code code)
{
    const struct tape_drive *drive = magtape->selected;
    const bool writes = code == MOTION_WRITE || code == MOTION_WRITE_MARK;
    magtape->controller.status &= STATUS_INTERRUPT | STATUS_PARITY_ERROR;
    magtape->controller.status |= STATUS_BUSY;
    if (!is_ready(drive) || (writes && !drive->has_ring)) {
        end_after(magtape, START_MICROSECONDS, STATUS_ALARM);
    } else if (code == MOTION_WRITE || code == MOTION_READ) {
        start_transfer(magtape, writes);
    } else if (code == MOTION_WRITE_MARK) {
        end_after(magtape, GAP_MICROSECONDS, write_mark(magtape));
    } else if (code != MOTION_TO_LOAD_POINT) {
        space(magtape, code);
    } else if (tape_offset(drive->tape) == 0) {
        end_now(magtape, 0);
    } else {
        end_after(magtape, GAP_MICROSECONDS + tape_offset(drive->tape) * REWIND_FRAME_MICROSECONDS,
                  0);
        tape_rewind(drive->tape);
    }
}

/* Without DMA, Data rises for each word in turn. A guest that lets one go by ends the record. */
void magtape_wake(struct magtape *magtape)
{
    if (magtape->phase == MAGTAPE_ENDING) {
        end_now(magtape, magtape->ending_status);
    } else if (!has_status(&magtape->controller, STATUS_DATA) &&
               (magtape->phase == MAGTAPE_READING || magtape->frames.length < LONGEST_RECORD)) {
        raise_status(&magtape->controller, STATUS_DATA);
        wake_after(&magtape->controller, frames_a_word(magtape) * FRAME_PATIENCE_MICROSECONDS);
    } else if (magtape->phase == MAGTAPE_READING) {
        end_now(magtape, STATUS_ALARM | STATUS_LOST_DATA);
    } else {
        end_now(magtape, write_record(magtape));
    }
}

static bool pass_word(struct magtape *magtape, enum magtape_phase phase)
{
    if (magtape->phase != phase || !has_status(&magtape->controller, STATUS_DATA)) {
        return false;
    }
    const uint64_t time = frames_a_word(magtape) * FRAME_MICROSECONDS;
    drop_status(&magtape->controller, STATUS_DATA | STATUS_INTERRUPT);
    magtape->selected->state.busy_microseconds += time;
    wake_after(&magtape->controller, time);
    return true;
}

static bool read_word(struct magtape *magtape, uint16_t *a)
{
    if (!pass_word(magtape, MAGTAPE_READING)) {
        return false;
    }
    const size_t length = magtape->frames.length;
    struct tape_record left = {magtape->frames.bytes + magtape->frames_taken,
                               length - magtape->frames_taken};
    assemble(magtape, &left, a, 1);
    magtape->frames_taken = length - left.length;
    if (left.length == 0) {
        end_now(magtape, fill_status(magtape, length));
    }
    return true;
}

static bool is_motion_code(unsigned code)
{
    return code >= MOTION_WRITE && code <= MOTION_TO_LOAD_POINT && code != 0x0200;
}

static bool obey_function(struct magtape *magtape, uint16_t function)
{
    const unsigned code = function & FUNCTION_MOTION;
    const bool clears = (function & FUNCTION_CLEAR_CONTROLLER) != 0;
    if (code != 0 && (!is_motion_code(code) || magtape->selected == NULL)) {
        return false;
    }
    /* A new motion cuts the old one short, but what has been written of a record is kept. */
    if ((clears || code != 0) && magtape->phase == MAGTAPE_WRITING) {
        end_now(magtape, write_record(magtape));
    }
    if (clears) {
        reset_controller(&magtape->controller);
        magtape->phase = MAGTAPE_IDLE;
        magtape->assembly = false;
    }
    const uint16_t word_waiting = magtape->controller.status & STATUS_DATA;
    obey_common_function(&magtape->controller, function);
    raise_status(&magtape->controller, word_waiting);
    if (code != 0) {
        start_motion(magtape, (enum motion_code)code);
    }
    return true;
}

static bool select_unit(struct magtape *magtape, uint16_t word)
{
    const unsigned densities = word & SELECT_DENSITIES;
    if (magtape->phase != MAGTAPE_IDLE || (densities & (densities - 1)) != 0 ||
        ((word & SELECT_BCD) != 0 && (word & SELECT_BINARY) != 0) ||
        ((word & SELECT_NO_UNIT) != 0 && word != SELECT_NO_UNIT)) {
        return false;
    }
    if (word == SELECT_NO_UNIT) {
        magtape->selected = NULL;
    } else if ((word & SELECT_UNIT) != 0) {
        magtape->selected = &magtape->drives[(word >> SELECT_UNIT_SHIFT) % TAPE_DRIVES];
    }
    magtape->assembly = (word & SELECT_ASSEMBLY) != 0;
    drop_status(&magtape->controller, STATUS_INTERRUPT);
    return true;
}

static bool arm_dma(struct magtape *magtape, uint16_t word_before)
{
    if (magtape->phase != MAGTAPE_IDLE || magtape->selected == NULL) {
        return false;
    }
    machine_read_block(magtape->controller.room->machine, word_before, &magtape->dma_end, 1);
    magtape->dma_address = (uint16_t)(word_before + 1);
    magtape->dma_armed = true;
    return true;
}

bool magtape_output(struct magtape *magtape, unsigned number, uint16_t a)
{
    switch (number) {
    case REGISTER_DATA:
        if (!pass_word(magtape, MAGTAPE_WRITING)) {
            return false;
        }
        disassemble(magtape, &a, 1);
        return true;
    case REGISTER_CONTROL:
        return obey_function(magtape, a);
    case REGISTER_UNIT:
        return select_unit(magtape, a);
    case REGISTER_DMA:
        return arm_dma(magtape, a);
    default:
        return false;
    }
}

static uint16_t status_1(const struct magtape *magtape)
{
    unsigned status = magtape->controller.status;
    if (is_ready(magtape->selected)) {
        const bool at_start =
            magtape->phase == MAGTAPE_IDLE && tape_offset(magtape->selected->tape) == 0;
        status |= STATUS_READY | (at_start ? STATUS_LOAD_POINT : 0);
    }
    return (uint16_t)status;
}

static uint16_t status_2(const struct tape_drive *drive)
{
    if (drive == NULL) {
        return 0;
    }
    return STATUS_2_800_BPI | (drive->tape != NULL && drive->has_ring ? STATUS_2_WRITE_RING : 0);
}

bool magtape_input(struct magtape *magtape, unsigned number, uint16_t *a)
{
    switch (number) {
    case REGISTER_DATA:
        return read_word(magtape, a);
    case REGISTER_CONTROL:
        *a = status_1(magtape);
        return true;
    case REGISTER_UNIT:
        *a = status_2(magtape->selected);
        return true;
    case REGISTER_DMA:
        *a = magtape->dma_address;
        return true;
    default:
        return false;
    }
}

void magtape_reset(struct magtape *magtape)
{
    reset_controller(&magtape->controller);
    magtape->selected = NULL;
    magtape->assembly = false;
    magtape->phase = MAGTAPE_IDLE;
    magtape->dma_armed = false;
}
