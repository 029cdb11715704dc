#include "workspace.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "fault.h"

#define FILE_PREFIX "file:"
/* For all of a job's files together, since sparse ones can be far larger than the disk.
 * The host refuses anything near this size. */
#define MOST_COLLECTED_BYTES (40 * 1024 * 1024)
#define BYTES_PER_INODE 1024L
#define BYTES_PER_SEMAPHORE 64L

static const char *const WRITABLE_FOLDERS[] = {WORKSPACE, "/dev/shm", NULL};

/* The workspace is empty when it is filled, so no part of the path can be a link. */
static void make_folders_for(const char *name)
{
    char path[PATH_MAX];
    for (const char *slash = name; (slash = strchr(slash + 1, '/')) != NULL;) {
        snprintf(path, sizeof path, "%.*s", (int)(slash - name), name);
        mkdir(path, 0700);
    }
}

void workspace_fill(const struct buffer *request)
{
    struct field field;
    for (size_t offset = 0; frame_next(request, &offset, &field);) {
        if (strncmp(field.name, FILE_PREFIX, strlen(FILE_PREFIX)) != 0) {
            continue;
        }
        const char *name = field.name + strlen(FILE_PREFIX);
        make_folders_for(name);
        int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0700);
        require(file >= 0, name);
        write_all(file, field.value, field.length);
        close(file);
    }
}

/* A name may have one folder before it. Neither is followed if it is a link. */
static int open_ordinary_file(const char *name)
{
    const char *slash = strchr(name, '/');
    const char *last = slash == NULL ? name : slash + 1;
    char first[NAME_MAX + 1] = ".";
    if (slash != NULL) {
        snprintf(first, sizeof first, "%.*s", (int)(slash - name), name);
    }
    int folder = open(first, O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0) {
        return -1;
    }
    struct stat status;
    bool is_ordinary = strchr(last, '/') == NULL &&
                       fstatat(folder, last, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
                       S_ISREG(status.st_mode);
    int file =
        is_ordinary ? openat(folder, last, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC) : -1;
    close(folder);
    return file;
}

/* The job's processes are gone, so nothing can change the file once it has been looked at. */
static void collect_file(const char *name, struct buffer *reply)
{
    int file = open_ordinary_file(name);
    if (file < 0) {
        return;
    }
    struct buffer content = {0};
    char chunk[65536];
    ssize_t length;
    while (reply->length + content.length < MOST_COLLECTED_BYTES &&
           (length = read(file, chunk, sizeof chunk)) > 0) {
        buffer_append(&content, chunk, length);
    }
    close(file);

    char field_name[sizeof FILE_PREFIX + NAME_MAX];
    snprintf(field_name, sizeof field_name, FILE_PREFIX "%s", name);
    frame_add(reply, field_name, content.bytes, content.length);
    buffer_free(&content);
}

void workspace_collect(const struct buffer *request, struct buffer *reply)
{
    struct field field;
    for (size_t offset = 0; frame_next(request, &offset, &field);) {
        if (strcmp(field.name, "collect") == 0) {
            collect_file(field.value, reply);
        }
    }
}

bool workspace_is_full(void)
{
    for (const char *const *folder = WRITABLE_FOLDERS; *folder != NULL; folder++) {
        struct statvfs disk;
        if (statvfs(*folder, &disk) == 0 && disk.f_bavail == 0) {
            return true;
        }
    }
    return false;
}

long workspace_memory_bytes(void)
{
    struct shm_info segments = {0};
    struct seminfo semaphores = {0};
    shmctl(0, SHM_INFO, (struct shmid_ds *)&segments);
    semctl(0, 0, SEM_INFO, &semaphores);

    long bytes = segments.shm_rss * getpagesize() + semaphores.semaem * BYTES_PER_SEMAPHORE;
    for (const char *const *folder = WRITABLE_FOLDERS; *folder != NULL; folder++) {
        struct statvfs disk;
        if (statvfs(*folder, &disk) == 0) {
            bytes += (disk.f_files - disk.f_ffree) * BYTES_PER_INODE;
        }
    }
    return bytes;
}

static const char *next_entry(DIR *folder)
{
    for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            return entry->d_name;
        }
    }
    return NULL;
}

/* Empties a subfolder by one level: its files go, and its own subfolders move
 * up into the root. Unlike recursion, this copes with any depth. */
static void flatten(int root, const char *name)
{
    fchmodat(root, name, 0700, 0);
    DIR *folder = fdopendir(openat(root, name, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    require(folder != NULL, "open a leftover folder");
    unsigned long serial = 0;
    for (const char *entry; (entry = next_entry(folder)) != NULL;) {
        if (unlinkat(dirfd(folder), entry, 0) == 0) {
            continue;
        }
        char unused_name[32];
        do {
            snprintf(unused_name, sizeof unused_name, "%lu", serial++);
        } while (faccessat(root, unused_name, F_OK, AT_SYMLINK_NOFOLLOW) == 0);
        fchmodat(dirfd(folder), entry, 0700, 0);
        require(renameat(dirfd(folder), entry, root, unused_name) == 0, "move a leftover folder");
    }
    closedir(folder);
}

static void empty_folder(const char *path)
{
    /* Under bubblewrap the jail's user owns the folder, and may have locked it. */
    chmod(path, 01777);
    DIR *root = opendir(path);
    require(root != NULL, path);
    for (bool found = true; found; rewinddir(root)) {
        found = false;
        for (const char *entry; (entry = next_entry(root)) != NULL;) {
            found = true;
            if (unlinkat(dirfd(root), entry, 0) != 0 &&
                unlinkat(dirfd(root), entry, AT_REMOVEDIR) != 0 &&
                faccessat(dirfd(root), entry, F_OK, AT_SYMLINK_NOFOLLOW) == 0) {
                flatten(dirfd(root), entry);
            }
        }
    }
    closedir(root);
}

static int remove_segments(void)
{
    struct shm_info summary;
    int highest = shmctl(0, SHM_INFO, (struct shmid_ds *)&summary);
    int removed = 0;
    for (int index = 0; index <= highest; index++) {
        struct shmid_ds segment;
        int id = shmctl(index, SHM_STAT_ANY, &segment);
        if (id >= 0 && shmctl(id, IPC_RMID, NULL) == 0) {
            removed++;
        }
    }
    return removed;
}

static void remove_semaphores(void)
{
    struct seminfo summary;
    int highest = semctl(0, 0, SEM_INFO, &summary);
    for (int index = 0; index <= highest; index++) {
        struct semid_ds set;
        int id = semctl(index, 0, SEM_STAT_ANY, &set);
        if (id >= 0) {
            semctl(id, 0, IPC_RMID);
        }
    }
}

int workspace_clear(void)
{
    for (const char *const *folder = WRITABLE_FOLDERS; *folder != NULL; folder++) {
        empty_folder(*folder);
    }
    remove_semaphores();
    return remove_segments();
}
