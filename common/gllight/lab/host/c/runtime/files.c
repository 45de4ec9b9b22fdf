/* Data files, opened as Windows would open them. Part of capture.c. The C++ library opens its
 * streams with fopen too, and on Linux a program's own fopen stands in for every library's. */
#if defined(__linux__) && defined(__GNUC__) && !defined(__TINYC__)
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>

#define NEXT_DEFINITION ((void *)-1) /* RTLD_NEXT */
#define MAX_MISSING 100

/* Spell each part of `path` as its folder does. Gives whether there is such a file. */
static int respell(char *path)
{
    for (char *part = path; *part; part += strspn(part, "/")) {
        size_t length = strcspn(part, "/");
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s.", (int)(part - path), path);
        DIR *entries = opendir(folder);
        if (!entries)
            return 0;
        for (struct dirent *entry; (entry = readdir(entries));)
            if (strlen(entry->d_name) == length && !strncasecmp(entry->d_name, part, length)) {
                int is_exact = !strncmp(entry->d_name, part, length);
                memcpy(part, entry->d_name, length);
                if (is_exact)
                    break;
            }
        closedir(entries);
        part += length;
    }
    return !access(path, F_OK);
}

/* A path that leaves the program's folder is tried without its first parts too, as it may be from
 * the author's own disk, or from the folder that an IDE builds in. */
static const char *find_file(const char *name, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s", name);
    for (char *slash = path; (slash = strchr(slash, '\\'));)
        *slash = '/';
    int leaves = path[0] == '/' || (path[0] && path[1] == ':') || !strncmp(path, "..", 2);
    char *rest = path;
    while (!respell(rest)) {
        if (!leaves || !(rest = strchr(rest, '/')))
            return NULL;
        rest += strspn(rest, "/");
    }
    return rest;
}

/* A copy without the carriage returns, if the file is text and every line has one. */
static FILE *as_text(FILE *file)
{
    int c, last = 0, lines = 0;
    if (fseek(file, 0, SEEK_SET)) /* a pipe can be read only once */
        return file;
    for (; (c = getc(file)) > 0 && (c != '\n' || last == '\r'); last = c)
        lines += c == '\n';
    rewind(file);
    FILE *copy = c == EOF && lines ? tmpfile() : NULL;
    if (!copy) {
        fflush(file); /* which moves its descriptor back too */
        return file;
    }
    while ((c = getc(file)) != EOF)
        if (c != '\r')
            putc(c, copy);
    fclose(file);
    rewind(copy);
    return copy;
}

FILE *fopen(const char *name, const char *mode)
{
    static int missing;
    FILE *(*real)(const char *, const char *) = dlsym(NEXT_DEFINITION, "fopen64");
    FILE *file = real(name, mode);
    if (!name || mode[0] != 'r' || strchr(mode, '+'))
        return file;
    int is_users = !strncmp(name, "/home/", 6) || !strncmp(name, "/Users/", 7);
    if (name[0] == '/' && (!is_users || strstr(name, "/."))) /* the system's, or the driver's */
        return file;
    if (!file && errno == ENOENT) {
        char path[PATH_MAX];
        const char *found = find_file(name, path);
        if (found)
            file = real(found, mode);
        else if (missing++ < MAX_MISSING)
            printf(MARK "missing %.*s\n", (int)strcspn(name, "\n"), name), fflush(stdout);
        errno = ENOENT;
    }
    return file && !strchr(mode, 'b') ? as_text(file) : file;
}

FILE *fopen64(const char *name, const char *mode) { return fopen(name, mode); }
#endif
