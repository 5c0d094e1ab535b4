"""An engine thread that a test speaks for."""


class ScriptedThread:
    def __init__(self):
        self.commands = []
        self.waiting = []

    def send(self, command):
        self.commands.append(command)

    def reports(self):
        while self.waiting:
            yield self.waiting.pop(0)

    def stop(self):
        self.commands.append("stop")
