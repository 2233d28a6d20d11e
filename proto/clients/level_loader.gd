# A Godot 3 node that asks for a level. Add it to a scene, connect its signals, and call load_level.
extends HTTPRequest

signal loaded(level)
signal failed(reason)

export var url = "http://localhost:8080"
export var key = ""


func _ready():
	connect("request_completed", self, "_on_request_completed")


# For example: load_level({"seed": match_id, "preset": "caverns"})
func load_level(options):
	var headers = ["Authorization: Bearer " + key] if key else []
	if request(url + "/v1/levels", headers, true, HTTPClient.METHOD_POST, to_json(options)) != OK:
		emit_signal("failed", "The request could not be sent.")


func _on_request_completed(result, status, _headers, body):
	var answer = parse_json(body.get_string_from_utf8()) if result == RESULT_SUCCESS else null
	if answer == null:
		emit_signal("failed", "The daemon did not answer.")
	elif status == 200:
		emit_signal("loaded", answer.level)
	else:
		emit_signal("failed", answer.detail)
