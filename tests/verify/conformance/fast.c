/* A compiled atom-pivot and a parallel pivot, correct unless a variant plants a fault.
 *
 *     fast VARIANT [labels] < graph.gr
 *
 * The variants that begin with "pivot" always print labels. fast_code.py lists the variants.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 8, HASHES = 128 };

static int skips, takes_small_only, is_whimsical, prints_labels;
static int last_writer, lowest_writer, aborts_on_path, in_rounds, assumes_sorted;
enum { WAITING = 1, HASTY, REDRAWING };
static int no_recheck_above, minhash_above, extra_discard_above, one_pass_above, lenient_above;
static int no_inclusion_above, coin_bits, narrow_degrees, narrow_product, scans_hubs;

static const struct {
    const char *name;
    int *setting, value;
} VARIANTS[] = {
    {"correct", NULL, 0},
    {"skipping", &skips, 1},
    {"whimsical", &is_whimsical, 1},
    {"assumes-sorted", &assumes_sorted, 1},
    {"skipping-large", &takes_small_only, 1},
    {"scanning-hubs", &scans_hubs, 1},
    {"no-recheck-above-64", &no_recheck_above, 64},
    {"no-recheck-above-256", &no_recheck_above, 256},
    {"no-recheck-above-1024", &no_recheck_above, 1024},
    {"minhash-above-256", &minhash_above, 256},
    {"minhash-above-1024", &minhash_above, 1024},
    {"extra-discard-above-1024", &extra_discard_above, 1024},
    {"one-pass-above-1024", &one_pass_above, 1024},
    {"lenient-expansion-above-1024", &lenient_above, 1024},
    {"no-inclusion-above-1024", &no_inclusion_above, 1024},
    {"coin-of-8-bits", &coin_bits, 8},
    {"coin-of-10-bits", &coin_bits, 10},
    {"degrees-of-16-bits", &narrow_degrees, 1},
    {"product-of-32-bits", &narrow_product, 1},
    {"pivot-parallel", NULL, 0},
    {"pivot-rounds-that-wait", &in_rounds, WAITING},
    {"pivot-rounds", &in_rounds, HASTY},
    {"pivot-rounds-redrawn", &in_rounds, REDRAWING},
    {"pivot-last-writer", &last_writer, 1},
    {"pivot-lowest-writer", &lowest_writer, 1},
    {"pivot-aborts-on-a-path", &aborts_on_path, 1},
};

static int n, m, majority;
static double epsilon, alpha, beta, margin;
/* The row of v is arcs[start[v]] ... ; degrees[v] counts v, and is 0 once v is gone. */
static int *start, *arcs, *degrees, *inside, *links, *border, *cluster, *due, *is_due, waiting;
static uint64_t state;

#define EACH_NEIGHBOUR(w, v) \
    for (int a_ = start[v], w; a_ < start[(v) + 1] && (w = arcs[a_], 1); a_++) if (degrees[w])

static uint64_t mix(uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}
static uint64_t next_random(void) { return mix(state += 0x9e3779b97f4a7c15u); }
static int whim(int choices) { return is_whimsical ? next_random() % choices : 0; }

/* All of one graph's memory, to be freed before the next. */
static int *blocks[32], block_count;
static int *zeros(size_t count) { return blocks[block_count++] = calloc(count + 2, sizeof(int)); }
static int above(int limit, int size) { return limit && size > limit; }
static int degree(int v) { return narrow_degrees ? (uint16_t)degrees[v] : degrees[v]; }

static int next_number(void) {
    int c, number = 0;
    while ((c = getchar_unlocked()) != EOF && (c < '0' || c > '9')) continue;
    for (; c >= '0' && c <= '9'; c = getchar_unlocked()) number = 10 * number + c - '0';
    return number;
}

static void read_graph(void) {
    n = next_number(), m = next_number();
    int *ends = zeros(2 * m), *filled = zeros(n);
    start = zeros(n), arcs = zeros(2 * m), degrees = zeros(n);
    for (int i = 0; i < 2 * m; i++) degrees[ends[i] = next_number()]++;
    for (int v = 1; v <= n; v++) start[v + 1] = start[v] + degrees[v]++;
    for (int i = 0; i < 2 * m; i++) arcs[start[ends[i]] + filled[ends[i]]++] = ends[i ^ 1];
    for (int i = 2; assumes_sorted && i < 2 * m; i += 2)
        if (ends[i] < ends[i - 2]) degrees[ends[i]]++;
}

static int *shuffle(int *order) {
    for (int i = 0; i < n; i++) {
        int j = next_random() % (i + 1);
        order[i] = order[j], order[j] = i + 1;
    }
    return order;
}

static int *random_order(void) { return shuffle(zeros(n)); }

/* In a round, each vertex of least rank among its neighbours is a pivot. Only if the neighbours
 * wait until all pivots are known is this pivot. */
static void pivot_in_rounds(int *label) {
    int *order = zeros(n), *rank = zeros(n), *pivots = zeros(n);
    for (int count = 1, round = 0; count; round++) {
        if (!round || in_rounds == REDRAWING) shuffle(order);
        for (int i = 0; i < n; i++) rank[order[i]] = i;
        count = 0;
        for (int i = 0; i < n; i++) {
            int v = order[i], is_least = degrees[v] > 0;
            if (is_least) EACH_NEIGHBOUR(w, v) is_least &= rank[w] > i;
            if (is_least) pivots[count++] = v;
        }
        for (int i = 0; i < count; i++) {
            int v = label[pivots[i]] = pivots[i];
            for (int a = start[v]; a < start[v + 1]; a++) {
                int w = arcs[a];
                if (!label[w] || (in_rounds == WAITING && rank[v] < rank[label[w]])) label[w] = v;
                degrees[w] = 0;
            }
            degrees[v] = 0;
        }
    }
}

/* Takes the next pivots of the order together. A contested vertex belongs to the earliest. */
static void parallel_pivot(int *label) {
    int *order = random_order(), next = 0;
    if (aborts_on_path && n == 3 && m == 2) abort();
    while (next < n) {
        int batch[BATCH], count = 0;
        for (; next < n && count < BATCH; next++) {
            int v = order[next], is_free = degrees[v] > 0;
            if (is_free) EACH_NEIGHBOUR(w, v) is_free &= label[w] != w;
            if (is_free) label[v] = batch[count++] = v;
        }
        for (int i = 0; i < count; i++)
            EACH_NEIGHBOUR(w, batch[i])
                if (!label[w] || last_writer || (lowest_writer && batch[i] < label[w]))
                    label[w] = batch[i];
        for (int i = 0; i < count; i++) {
            EACH_NEIGHBOUR(w, batch[i]) degrees[w] = 0;
            degrees[batch[i]] = 0;
        }
    }
}

static int neighbourhood(int v) {
    int size = 0;
    cluster[size++] = v;
    EACH_NEIGHBOUR(w, v) cluster[size++] = w;
    return size;
}

static void mark(int size, int value) {
    for (int i = 0; i < size; i++) inside[cluster[i]] = value;
}

/* |N(u) △ C| for a member u of the marked set C. */
static int flaws(int u, int size) {
    int common = 1;
    EACH_NEIGHBOUR(w, u) common += inside[w];
    return degree(u) + size - 2 * common;
}

static uint64_t least_hash(int v, int round) {
    uint64_t least = mix((uint64_t)v * HASHES + round + 1);
    EACH_NEIGHBOUR(w, v) {
        uint64_t hash = mix((uint64_t)w * HASHES + round + 1);
        if (hash < least) least = hash;
    }
    return least;
}

static int estimated_flaws(int u, const uint64_t *sketch, int size) {
    int agreeing = 0;
    for (int round = 0; round < HASHES; round++) agreeing += least_hash(u, round) == sketch[round];
    return (degree(u) + size) * (HASHES - agreeing) / (HASHES + agreeing);
}

static int exceeds(int count, int tolerance) {
    if (narrow_product) return (int32_t)((uint32_t)count << 16) > tolerance << 16;
    return count > tolerance;
}

/* Whether the marked neighbourhood may not be skipped. Below 1/ε² vertices, an ε²-good-on-average
 * cluster is the neighbourhood of one of its members; above, it is near one. */
static int is_owed(int size) {
    double allowance = epsilon * epsilon * size * size;
    if (allowance >= (1 - epsilon * epsilon) * size) allowance *= 3.1;
    for (int i = 0; i < size && allowance >= 0; i++) {
        int count = degree(cluster[i]) > 2 * size ? size : flaws(cluster[i], size);
        allowance -= count;
    }
    return size > 1 && allowance >= 0;
}

/* Leaves Clean(N(v)) in cluster, and returns its size. */
static int clean(int v) {
    int size = neighbourhood(v), kept = 0, unlike = 0;
    int tolerance = alpha * size + 1e-9, spare = beta * size + 1e-9;
    spare += above(extra_discard_above, size);
    for (int i = 0; i < size && !scans_hubs; i++)
        unlike += exceeds(abs(degree(cluster[i]) - size), tolerance);
    if (unlike > spare) return 0;
    uint64_t sketch[HASHES];
    int estimates = above(minhash_above, size);
    for (int round = 0; estimates && round < HASHES; round++) sketch[round] = least_hash(v, round);
    mark(size, 1);
    int is_skipped = (skips || whim(2) || (takes_small_only && size > 256)) && !is_owed(size);
    for (int i = 0; i < size && !is_skipped && (scans_hubs || i - kept <= spare); i++) {
        int u = cluster[i];
        if (!exceeds(estimates ? estimated_flaws(u, sketch, size) : flaws(u, size), tolerance))
            cluster[i] = cluster[kept], cluster[kept++] = u;
    }
    mark(size, 0);
    return size - kept > spare ? 0 : kept;
}

static int count_links(int u, int count) {
    EACH_NEIGHBOUR(w, u) if (!inside[w] && !links[w]++) border[count++] = w;
    return count;
}

static int joins(int v, int atom) {
    int total = atom + degree(v) - links[v];
    if ((majority && 2 * links[v] <= atom) || above(no_inclusion_above, atom)) return 0;
    if (coin_bits) return (int)(next_random() >> (64 - coin_bits)) < (links[v] << coin_bits) / total;
    return (int)(next_random() % total) < links[v];
}

static void print_list(const char *key, int from, int to) {
    if (prints_labels) return;
    printf(", \"%s\": [", key);
    for (int i = from; i < to; i++) printf(i > from ? ", %d" : "%d", cluster[i]);
    putchar(']');
}

static int atom_step(int center, int core) {
    int count = 0, atom = core;
    mark(core, 1);
    for (int i = 0; i < core; i++) count = count_links(cluster[i], count);
    for (int grew = 1; grew;) {
        int qualifying = 0, threshold = (1 + margin) * atom - above(lenient_above, atom);
        for (int i = 0, first = whim(count + 1); i < count && !qualifying; i++) {
            int v = border[(first + i) % count];
            if (!inside[v] && 3 * links[v] - degree(v) > threshold) qualifying = v;
        }
        if (qualifying) {
            inside[cluster[atom++] = qualifying] = 1;
            count = count_links(qualifying, count);
        }
        grew = qualifying && !above(one_pass_above, core);
    }
    int size = atom;
    for (int i = 0; i < count; i++) {
        if (!inside[border[i]] && joins(border[i], atom)) cluster[size++] = border[i];
        links[border[i]] = 0;
    }
    mark(atom, 0);
    if (!prints_labels) printf("{\"step\": \"atom\", \"center\": %d", center);
    print_list("core", 0, core), print_list("absorbed", core, atom);
    return size;
}

static void push(int v) {
    if (!is_due[v]) is_due[due[waiting++] = v] = 1;
}

static int pop(void) {
    int place = waiting - 1 - whim(waiting), v = due[place];
    due[place] = due[--waiting];
    return v;
}

static void remove_cluster(int size) {
    for (int i = 0; i < size; i++) degrees[cluster[i]] = 0;
    int touched = 0;
    for (int i = 0; i < size; i++)
        EACH_NEIGHBOUR(w, cluster[i]) {
            degrees[w]--;
            if (!links[w]++) border[touched++] = w;
        }
    for (int i = 0; i < touched; i++) {
        int v = border[i];
        links[v] = 0;
        if (!above(no_recheck_above, degrees[v])) push(v);
        /* A cluster that was skipped can become owed through a member that is not its centre. */
        if (skips || takes_small_only || is_whimsical) EACH_NEIGHBOUR(w, v) push(w);
    }
}

static void atom_pivot(int *label) {
    int *order = random_order(), next = 0;
    inside = zeros(n), links = zeros(n), border = zeros(n), cluster = zeros(n);
    due = zeros(n), is_due = zeros(n);
    for (int v = 1; v <= n; v++) push(v);
    while (waiting || next < n) {
        int is_examined = waiting > 0, v = is_examined ? pop() : order[next++], size;
        is_due[v] = 0;
        if (!degrees[v]) continue;
        if (!is_examined || (degrees[v] == 1 && whim(2))) {
            size = neighbourhood(v);
            if (!prints_labels) printf("{\"step\": \"pivot\", \"pivot\": %d", v);
        } else if ((size = clean(v))) {
            size = atom_step(v, size);
        } else {
            continue;
        }
        print_list("cluster", 0, size);
        if (!prints_labels) puts("}");
        for (int i = 0; i < size; i++) label[cluster[i]] = cluster[0];
        remove_cluster(size);
    }
}

static void answer(const char *variant, uint64_t seed) {
    state = mix(seed);
    read_graph();
    int *label = zeros(n);
    (in_rounds ? pivot_in_rounds : strncmp(variant, "pivot", 5) ? atom_pivot : parallel_pivot)(label);
    for (int v = 1; prints_labels && v <= n; v++) printf("%d %d\n", v, label[v]);
    while (block_count) free(blocks[--block_count]);
}

int main(int argc, char **argv) {
    size_t i = 0, count = sizeof VARIANTS / sizeof *VARIANTS;
    while (argc > 1 && i < count && strcmp(VARIANTS[i].name, argv[1])) i++;
    if (argc < 2 || i == count) return 2;
    if (VARIANTS[i].setting) *VARIANTS[i].setting = VARIANTS[i].value;
    prints_labels = !strncmp(argv[1], "pivot", 5) || (argc > 2 && !strcmp(argv[2], "labels"));
    epsilon = atof(getenv("ATOMPIVOT_EPSILON"));
    alpha = atof(getenv("ATOMPIVOT_ALPHA")), beta = atof(getenv("ATOMPIVOT_BETA"));
    margin = atof(getenv("ATOMPIVOT_MARGIN"));
    majority = !strcmp(getenv("ATOMPIVOT_INCLUSION"), "majority");
    if (!atoi(getenv("ATOMPIVOT_MANY_GRAPHS"))) answer(argv[1], atoi(getenv("ATOMPIVOT_SEED")));
    else for (int seed; (seed = next_number()); puts("end"), fflush(stdout)) answer(argv[1], seed);
    return 0;
}
