/* Pivot in linear time. Reads a PACE graph and prints "vertex cluster" for each vertex.
 *
 *     cc -O2 -o pivot pivot.c
 *     atompivot validate --as pivot --emits labels -- ./pivot {seed}
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t state;

/* SplitMix64. */
static uint64_t next_random(void) {
    uint64_t z = (state += 0x9e3779b97f4a7c15u);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}

/* Uniform on 0 ... bound - 1, up to a bias below 2^-32. */
static int below(int bound) { return (int)(next_random() % (uint64_t)bound); }

static void require(int condition, const char *complaint) {
    if (!condition) {
        fprintf(stderr, "pivot: %s\n", complaint);
        exit(2);
    }
}

static int *zeros(size_t count) {
    int *block = calloc(count + 1, sizeof *block);
    require(block != NULL, "out of memory");
    return block;
}

static void skip_comments(void) {
    int c;
    while (scanf(" ") != EOF && (c = getchar()) != EOF) {
        if (c != 'c') {
            ungetc(c, stdin);
            return;
        }
        while (c != '\n' && c != EOF) c = getchar();
    }
}

int main(int argc, char **argv) {
    int n, m;
    state = argc > 1 ? strtoull(argv[1], NULL, 10) : 0;
    skip_comments();
    require(scanf("p cep %d %d", &n, &m) == 2 && n >= 0 && m >= 0 && n < 1 << 30 && m < 1 << 30,
            "expected 'p cep N M'");

    /* The arcs out of v are first[v], next[first[v]], ... until 0; arc a leads to head[a]. */
    int *first = zeros(n), *next = zeros(2 * (size_t)m), *head = zeros(2 * (size_t)m);
    for (int arcs = 0; arcs < 2 * m;) {
        int u, v;
        skip_comments();
        require(scanf("%d %d", &u, &v) == 2 && 1 <= u && u <= n && 1 <= v && v <= n,
                "expected an edge 'u v'");
        head[++arcs] = v, next[arcs] = first[u], first[u] = arcs;
        head[++arcs] = u, next[arcs] = first[v], first[v] = arcs;
    }

    /* The first remaining vertex of a random order is a uniform pivot. */
    int *order = zeros(n), *cluster = zeros(n);
    for (int i = 0; i < n; i++) order[i] = i + 1;
    for (int i = n - 1; i > 0; i--) {
        int j = below(i + 1), swapped = order[i];
        order[i] = order[j], order[j] = swapped;
    }

    for (int i = 0; i < n; i++) {
        int pivot = order[i];
        if (cluster[pivot]) continue;
        cluster[pivot] = pivot;
        for (int arc = first[pivot]; arc; arc = next[arc])
            if (!cluster[head[arc]]) cluster[head[arc]] = pivot;
    }

    for (int v = 1; v <= n; v++) printf("%d %d\n", v, cluster[v]);
    return 0;
}
