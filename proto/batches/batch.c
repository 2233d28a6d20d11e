#include "proto/batches/batch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SUFFIX_ROOM = 12,
    SPARE_TRIES = 16, /* how many more seeds may be passed over than were kept */

    /* A least difference passes over more and more seeds as levels accumulate. */
    TRIES_FOR_A_DIFFERENCE = 32,
};

struct lw_candidate_level {
    lw_candidate_level *next; /* in its sequence */
    struct lw_sequence *sequence;
    int number; /* the seed's suffix; 0 for none */
    bool handed_in;

    lw_request request; /* a copy that shares its settings, and has no arena */
    lw_computation computation;
    lw_outcome outcome;
    lw_buffer document;
    lw_fingerprint fingerprint;
    bool needs_fingerprint;
    lw_error error;
};

typedef struct lw_sequence {
    lw_candidate_level *first; /* of those that are not yet judged */
    int started;
    int judged;
    int kept;
} sequence;

bool lw_batch_read(lw_batch *batch, const json_t *object, lw_batch_limits limits,
                   lw_vector_path path, int lookahead, lw_error *error)
{
    *batch = (lw_batch){.vector_path = path, .lookahead = lookahead};
    if (!lw_batch_request_read(&batch->request, object, limits, error))
        return false;
    batch->sequences = calloc((size_t)batch->request.request_count, sizeof *batch->sequences);
    batch->fingerprints = calloc((size_t)batch->request.count, sizeof *batch->fingerprints);
    batch->size = batch->request.size + (size_t)batch->request.count * sizeof *batch->fingerprints;
    return (batch->sequences && batch->fingerprints) || lw_fail_memory(error);
}

/* The index of the request that the next level comes from. */
static int current(const lw_batch *batch)
{
    return batch->request.listed ? batch->count : 0;
}

/* The first sequence that has fewer candidates under way than it seems to need, going by the share
 * of its own that were kept; or -1. */
static int sequence_to_extend(const lw_batch *batch)
{
    if (batch->outcome != LW_UNFINISHED || batch->candidates >= batch->lookahead)
        return -1;
    int wanted = batch->request.listed ? 1 : batch->request.count;
    for (int i = current(batch); i < batch->request.request_count; i++) {
        const sequence *each = &batch->sequences[i];
        double needed = (wanted - each->kept) * (each->judged + 1.0) / (each->kept + 1);
        if (each->started - each->judged < needed)
            return i;
    }
    return -1;
}

bool lw_batch_has_work(const lw_batch *batch)
{
    return sequence_to_extend(batch) >= 0;
}

lw_candidate_level *lw_batch_start_candidate(lw_batch *batch, const lw_stop *stop)
{
    int index = sequence_to_extend(batch);
    if (index < 0)
        return NULL;
    lw_candidate_level *candidate = malloc(sizeof *candidate);
    if (!candidate) {
        lw_fail_memory(&batch->error);
        batch->outcome = LW_FAILED;
        return NULL;
    }
    sequence *extended = &batch->sequences[index];
    *candidate = (lw_candidate_level){.sequence = extended,
                                      .number = extended->started++ + !batch->request.listed,
                                      .request = *batch->request.requests[index],
                                      .computation = {.request = &candidate->request,
                                                      .vector_path = batch->vector_path,
                                                      .stop = stop},
                                      .fingerprint = {.measure = batch->request.measure},
                                      .needs_fingerprint = batch->request.least_difference > 0};
    candidate->request.arena = (lw_arena){0};
    lw_candidate_level **end = &extended->first;
    while (*end)
        end = &(*end)->next;
    *end = candidate;
    batch->candidates++;
    return candidate;
}

static bool reseed(lw_candidate_level *candidate)
{
    lw_request *request = &candidate->request;
    bool room_for_suffix = strlen(request->seed) + SUFFIX_ROOM <= LW_MAX_SEED_BYTES;
    char seed[LW_MAX_SEED_BYTES + SUFFIX_ROOM + 1];
    snprintf(seed, sizeof seed, "%s-%d", room_for_suffix ? request->seed : request->id.text,
             candidate->number);
    return lw_request_reseed(request, seed, &candidate->error);
}

bool lw_candidate_level_step(lw_candidate_level *candidate)
{
    if (!candidate->computation.run && candidate->number > 0 && !reseed(candidate))
        candidate->outcome = LW_FAILED;
    else
        candidate->outcome = lw_computation_step(
            &candidate->computation, &candidate->document,
            candidate->needs_fingerprint ? &candidate->fingerprint : NULL, &candidate->error);
    if (candidate->outcome != LW_UNFINISHED)
        lw_computation_clear(&candidate->computation);
    return candidate->outcome == LW_UNFINISHED;
}

/* Takes the candidate at `place` out of its sequence. */
static void discard(lw_batch *batch, lw_candidate_level **place)
{
    lw_candidate_level *candidate = *place;
    *place = candidate->next;
    batch->candidates--;
    lw_computation_clear(&candidate->computation);
    lw_buffer_free(&candidate->document);
    lw_fingerprint_free(&candidate->fingerprint);
    free(candidate);
}

/* A listed request that has its level needs none of the candidates that were started in case. */
static void discard_surplus(lw_batch *batch, sequence *own)
{
    for (lw_candidate_level **place = &own->first;
         batch->request.listed && own->kept > 0 && *place;) {
        if ((*place)->handed_in)
            discard(batch, place);
        else
            place = &(*place)->next;
    }
}

void lw_batch_hand_in(lw_batch *batch, lw_candidate_level *candidate)
{
    candidate->handed_in = true;
    discard_surplus(batch, candidate->sequence);
}

static bool differs_enough(lw_batch *batch, const lw_fingerprint *fingerprint)
{
    double wanted = batch->request.least_difference;
    double least = 1;
    for (int i = 0; i < batch->count && wanted > 0 && least >= batch->nearest; i++)
        least = fmin(least, lw_difference(fingerprint, &batch->fingerprints[i]));
    if (least < wanted)
        batch->nearest = fmax(batch->nearest, least);
    return least >= wanted;
}

static bool may_pass_over(const lw_batch *batch, const lw_candidate_level *candidate)
{
    const lw_batch_request *request = &batch->request;
    bool has_difference = request->measure != LW_BY_IDENTITY;
    bool seed_is_fixed = request->listed && !has_difference && !candidate->request.seed_was_drawn;
    int passed = batch->tries - batch->count;
    if (seed_is_fixed ||
        (candidate->outcome == LW_FAILED && candidate->error.code != LW_UNMET_CONSTRAINT))
        return false;
    return passed < batch->count + SPARE_TRIES ||
           (has_difference && passed < batch->count * TRIES_FOR_A_DIFFERENCE &&
            batch->wasted_work < request->most_work);
}

static void give_up(lw_batch *batch, const lw_candidate_level *last)
{
    const lw_batch_request *request = &batch->request;
    lw_error *error = &batch->error;
    batch->outcome = LW_FAILED;
    if (last->outcome == LW_FAILED) {
        *error = last->error;
        if (request->listed)
            lw_batch_request_locate(request, current(batch), error);
        return;
    }
    if (request->measure == LW_BY_IDENTITY)
        lw_fail(error, LW_UNMET_CONSTRAINT, "count",
                "%d seeds gave only %d different levels. Lower count, or leave the search more "
                "freedom.",
                batch->tries, batch->count);
    else
        lw_fail(
            error, LW_UNMET_CONSTRAINT, "difference.min",
            "%d seeds gave only %d of %d levels that differ by %g in their %s; the next reached "
            "%.3g. Lower difference.min, ask for fewer levels, or leave the search more freedom.",
            batch->tries, batch->count, request->count, request->least_difference,
            LW_MEASURE_NAMES[request->measure], batch->nearest);
    error->has_nearest = true;
    error->nearest = request->measure == LW_BY_IDENTITY ? batch->count : batch->nearest;
}

static void keep(lw_batch *batch, lw_candidate_level *candidate, lw_id *id, lw_buffer *document)
{
    *id = candidate->request.id;
    *document = candidate->document;
    candidate->document = (lw_buffer){0};
    batch->size += lw_fingerprint_size(&candidate->fingerprint);
    batch->fingerprints[batch->count++] = candidate->fingerprint;
    candidate->fingerprint = (lw_fingerprint){0};
    candidate->sequence->kept++;
    batch->nearest = 0;
    if (batch->count == batch->request.count)
        batch->outcome = LW_SUCCEEDED;
}

bool lw_batch_next_level(lw_batch *batch, lw_id *id, lw_buffer *document)
{
    bool kept = false;
    while (!kept && batch->outcome == LW_UNFINISHED) {
        sequence *own = &batch->sequences[current(batch)];
        lw_candidate_level *candidate = own->first;
        if (!candidate || !candidate->handed_in)
            break;
        own->judged++;
        batch->tries++;
        kept = candidate->outcome == LW_SUCCEEDED && differs_enough(batch, &candidate->fingerprint);
        if (kept)
            keep(batch, candidate, id, document);
        else if (may_pass_over(batch, candidate))
            batch->wasted_work += candidate->request.plan.work;
        else
            give_up(batch, candidate);
        discard(batch, &own->first);
        discard_surplus(batch, own);
    }
    return kept;
}

void lw_batch_clear(lw_batch *batch)
{
    for (int i = 0; batch->sequences && i < batch->request.request_count; i++) {
        while (batch->sequences[i].first)
            discard(batch, &batch->sequences[i].first);
    }
    for (int i = 0; i < batch->count; i++)
        lw_fingerprint_free(&batch->fingerprints[i]);
    free(batch->sequences);
    free(batch->fingerprints);
    lw_batch_request_clear(&batch->request);
    *batch = (lw_batch){0};
}
