#include "jobs/record.hpp"

#include <nlohmann/json.hpp>

namespace kdtour {

Json record_json(const Record& record) {
    constexpr std::size_t room = 34; // for a caller's members too; growing copies them all
    Json object = Json::object();
    auto& members = object.get_ref<Json::object_t&>();
    members.reserve(room);
    members.emplace_back("file", record.file);
    members.emplace_back("name", record.name);
    if (record.instance) {
        members.emplace_back("instance", *record.instance);
    }
    members.emplace_back("cities", json_number(record.cities));
    members.emplace_back("status", name_of(status_names, record.status));
    members.emplace_back("length", json_number(record.length));
    members.emplace_back("best_known", json_number(record.best_known));
    members.emplace_back("gap_percent", json_number(record.gap_percent()));
    members.emplace_back("lower_bound", json_number(record.lower_bound));
    members.emplace_back("seconds", json_number(record.seconds));
    members.emplace_back("seconds_to_best", json_number(record.seconds_to_best));
    members.emplace_back("method", record.method);
    members.emplace_back("options", record.options);
    members.emplace_back("seed", record.seed);
    members.emplace_back("threads", json_number(record.threads));
    members.emplace_back("version", record.version);
    members.emplace_back("tour_file", json_or_null(record.tour_file));
    members.emplace_back("error", json_or_null(record.error));
    members.emplace_back("read_as", json_or_null(record.read_as));
    members.emplace_back("forbidden_connections", json_number(record.forbidden_connections));
    members.emplace_back("ended_by", record.ended_by ? Json(*record.ending()) : Json());
    members.emplace_back("optimal", record.optimal);
    members.emplace_back("cpu_seconds", json_number(record.cpu_seconds));
    members.emplace_back("started", json_or_null(record.started));
    members.emplace_back("host", json_or_null(record.host));
    members.emplace_back("cpu", json_or_null(record.cpu));
    if (record.continued > 0) {
        members.emplace_back("continued", record.continued);
    }
    return object;
}

std::string to_json(const Record& record) {
    return json_text(record_json(record));
}

Record record_in(StoredJson object) {
    Record record;
    const auto status = value_of(status_names, object["status"].as<std::string_view>());
    record.status = status ? *status : throw StoredJson::Mismatch();
    object.read("file", record.file);
    object.read("name", record.name);
    object.read("instance", record.instance);
    object.read("cities", record.cities);
    object.read("length", record.length);
    object.read("best_known", record.best_known);
    object.read("lower_bound", record.lower_bound);
    object.read("seconds", record.seconds);
    object.read("seconds_to_best", record.seconds_to_best);
    object.read("method", record.method);
    object.read("seed", record.seed);
    object.read("threads", record.threads);
    object.read("version", record.version);
    object.read("tour_file", record.tour_file);
    object.read("error", record.error);
    object.read("read_as", record.read_as);
    object.read("forbidden_connections", record.forbidden_connections);
    object.read("cpu_seconds", record.cpu_seconds);
    object.read("started", record.started);
    object.read("host", record.host);
    object.read("cpu", record.cpu);
    object["options"].for_each_member([&](std::string_view name, StoredJson value) {
        record.options.emplace(name, value.as<std::string>());
    });
    record.ended_by = value_of(ended_by_names, object.value_or("ended_by", std::string_view()));
    record.optimal = object.value_or("optimal", false);
    record.continued = object.value_or("continued", 0);
    return record;
}

std::optional<Record> record_from_json(std::string_view json) {
    return read_json(json, record_in);
}

} // namespace kdtour
