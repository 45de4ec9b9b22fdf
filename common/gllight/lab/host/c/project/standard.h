/* Standard headers that Microsoft's and Apple's bring in unasked. See standins.py. */
#include <math.h> /* gives isnan sqrt sqrtf sin sinf cos cosf tan tanf asin acos acosf atan atan2 atan2f
    pow powf fabs fabsf fmod fmodf floor floorf ceil round exp log hypot M_PI */
#include <stdio.h> /* gives FILE printf fprintf sprintf snprintf vsnprintf vsprintf scanf sscanf
    fscanf puts fopen freopen getchar stderr */
#include <stdlib.h> /* gives exit malloc calloc rand srand atoi atof RAND_MAX wcstombs mbstowcs */
#include <string.h> /* gives strlen strcpy strncpy strcat strcmp strncmp strtok strchr strrchr strstr
    strnlen strdup memcpy memset memmove strcasecmp strncasecmp */
#include <stdbool.h> /* gives bool */
#include <stdarg.h> /* gives va_list */
#include <stdint.h> /* gives int8_t uint8_t int16_t uint16_t int32_t uint32_t int64_t uint64_t */
#include <ctype.h> /* gives toupper tolower isdigit isalpha isspace */
#include <float.h> /* gives FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON */
#include <limits.h> /* gives INT_MAX INT_MIN UINT_MAX */
#include <assert.h> /* gives assert */
#include <time.h> /* gives time time_t clock_t CLOCKS_PER_SEC */
#include <algorithm> /* C++ */ /* gives sort find_if remove_if max_element min_element */
#include <limits> /* C++ */ /* gives numeric_limits */
#include <string> /* C++ */ /* gives to_string stoi stof */
#include <functional> /* C++ */ /* gives function */
#include <memory> /* C++ */ /* gives shared_ptr unique_ptr */
#include <stdexcept> /* C++ */ /* gives runtime_error out_of_range invalid_argument */
