/* Nothing can be drawn while a display list is being compiled. So a list is cut wherever something
 * must be revealed, and ends by calling a list of its further pieces. Their names count down from
 * the largest, where they disturb neither glGenLists nor names that a program picks itself.
 * Part of trace.c. */

struct piece { int context, is_setting; GLuint owner; };
static struct bytes pieces;
static GLuint open_list, rest; /* the program's list, and the list of its pieces */
#define PIECES ((struct piece *)pieces.start)
#define PIECE_COUNT (pieces.used / sizeof(struct piece))
#define PIECE_NAME(i) (0xFFFFFFFEu - (GLuint)(i))

static GLuint new_piece(GLuint owner, int is_setting)
{
    struct piece piece = {context, is_setting, owner};
    memcpy(extend(&pieces, sizeof piece), &piece, sizeof piece);
    return PIECE_NAME(PIECE_COUNT - 1);
}

static void free_pieces(GLuint first, GLint count)
{
    for (size_t i = 0; i < PIECE_COUNT; i++)
        if (PIECES[i].context == context && PIECES[i].owner && PIECES[i].owner - first < (GLuint)count)
            glDeleteLists(PIECE_NAME(i), 1), PIECES[i].owner = 0;
    while (PIECE_COUNT && !PIECES[PIECE_COUNT - 1].owner)
        pieces.used -= sizeof(struct piece);
}

static void call_pieces(int settings_only)
{
    for (size_t i = PIECE_NAME(0) - rest + 1; rest && i < PIECE_COUNT; i++)
        if (PIECES[i].owner && (PIECES[i].is_setting || !settings_only))
            glCallList(PIECE_NAME(i));
}

static void suspend_list(void)
{
    if (list_mode && !rest)
        glCallList(rest = new_piece(open_list, 0));
    if (list_mode)
        glEndList();
}

static void resume_list(int is_setting)
{
    if (list_mode)
        glNewList(new_piece(open_list, is_setting), list_mode);
}

/* An evaluator's settings get pieces of their own, to be run before its mesh is revealed. */
static void cut_list(int is_setting)
{
    if (list_mode == GL_COMPILE && !in_begin)
        suspend_list(), resume_list(is_setting);
}

static void list_opened(void)
{
    if (windows && !in_begin && !list_mode && (open_list = integer(GL_LIST_INDEX)))
        list_mode = integer(GL_LIST_MODE), free_pieces(open_list, 1);
}

static void list_closed(void)
{
    if (!list_mode || (in_begin && list_mode != GL_COMPILE))
        return;
    if (rest) {
        glNewList(rest, GL_COMPILE);
        call_pieces(0);
        glEndList();
    }
    list_mode = rest = in_begin = 0;
}
