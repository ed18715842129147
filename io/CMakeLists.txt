find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

kdtour_add_layer(kdtour_io)
target_link_libraries(kdtour_io
  PUBLIC kdtour_engine fmt::fmt nlohmann_json::nlohmann_json PRIVATE Iconv::Iconv ZLIB::ZLIB)
kdtour_use_library(kdtour_io FastFloat FastFloat::fast_float fast_float/fast_float.h)
kdtour_use_library(kdtour_io RapidJSON rapidjson rapidjson/reader.h)
kdtour_use_library(kdtour_io libzip libzip::zip zip.h zip)
kdtour_use_library(kdtour_io uchardet uchardet::libuchardet uchardet/uchardet.h uchardet)
kdtour_use_library(kdtour_io utf8proc utf8proc::utf8proc utf8proc.h utf8proc)
