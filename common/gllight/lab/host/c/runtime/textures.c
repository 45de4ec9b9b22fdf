/* Asking the driver about each texture, before the first draw after it is first used or is given an
 * image. record/texture.py reads the answer. Part of trace.c. */

static struct texture { int context, is_seen, is_stale; GLuint name; } textures[1021];
static int has_stale_textures;

static void note_texture(GLenum target, GLuint name, int has_changed)
{
    struct texture *entry = textures + (name + 97 * context) % 1021, stale = {context, 1, 1, name};
    if (target == GL_TEXTURE_2D && (has_changed || !entry->is_seen || entry->name != name || entry->context != context))
        *entry = stale, has_stale_textures = 1;
}

static void note_bound_texture(GLenum target, int has_changed)
{
    if (target == GL_TEXTURE_2D && windows && !in_begin)
        note_texture(target, integer(GL_TEXTURE_BINDING_2D), has_changed);
}

static double level_fact(int level, GLenum name)
{
    GLint value = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &value);
    return value;
}

static void describe_textures(const char *file, int line)
{
    static const GLenum facts[] = {GLT_LEVEL_FACTS}, parameters[] = {GLT_PARAMETERS};
    GLuint bound;
    if (!has_stale_textures || list_mode || unread)
        return;
    bound = integer(GL_TEXTURE_BINDING_2D), has_stale_textures = 0;
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    for (GLenum name = GL_PACK_SWAP_BYTES; name <= GL_PACK_ALIGNMENT; name++)
        glPixelStorei(name, name == GL_PACK_ALIGNMENT);
    for (struct texture *entry = textures; entry < textures + 1021; entry++) {
        double v[13] = {entry->name, entry->name == bound};
        GLint value = 0;
        if (!entry->is_stale || entry->context != context || (entry->name && !glIsTexture(entry->name))) {
            has_stale_textures |= entry->is_stale && entry->context != context;
            continue;
        }
        entry->is_stale = 0;
        glBindTexture(GL_TEXTURE_2D, entry->name);
        while (v[2] < 16 && level_fact((int)v[2], GL_TEXTURE_WIDTH))
            v[2]++;
        for (int i = 0; i < 6; i++)
            v[3 + i] = level_fact(0, facts[i]);
        for (int i = 0; i < 4; i++)
            glGetTexParameteriv(GL_TEXTURE_2D, parameters[i], &value), v[9 + i] = value;
        if (v[3] * v[4] > 0 && v[3] * v[4] <= GLT_MAX_TEXELS) {
            size_t start = start_blob();
            GLint size[2] = {(GLint)v[3], (GLint)v[4]};
            memcpy(extend(&blobs, sizeof size), size, sizeof size);
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, extend(&blobs, (size_t)4 * size[0] * size[1]));
            attached = end_blob(start, IMAGE, 0);
        }
        put_call("texture", file, line, 0, 13, v);
    }
    glBindTexture(GL_TEXTURE_2D, bound);
    glPopClientAttrib();
    forget_errors();
}
